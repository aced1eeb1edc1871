/**
 * The stages of the detector, one package each, and the {@link org.skua.internal.detect.Stages} that runs them in
 * order.
 */
package org.skua.internal.detect;
