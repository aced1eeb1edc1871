/**
 * The second stage: looks among the cells that no track has taken for boxes that noise cannot explain. All its tests
 * share one budget of false events.
 */
package org.skua.internal.detect.search;
