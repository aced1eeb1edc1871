/** Public API. The spectral-kurtosis estimator, its thresholds, and the models of transients: pure functions. */
package org.skua.statistics;
