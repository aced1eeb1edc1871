/** The first stage: learns the power that each channel has when nothing happens, and compares each cell with it. */
package org.skua.internal.detect.background;
