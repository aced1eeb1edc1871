/** The first stage: what each channel holds when nothing happens, and each cell's power over that. */
package org.skua.internal.detect.background;
