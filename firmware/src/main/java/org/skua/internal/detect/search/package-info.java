/**
 * The second stage: finds boxes of cells that noise does not explain, among those that no track has taken, under one
 * budget of false events.
 */
package org.skua.internal.detect.search;
