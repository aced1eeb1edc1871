/**
 * Internal. Synthetic skies with known truth, as streams of voltages.
 *
 * <p>A scene gives the same samples on any CPU and for any sizes of read. To keep it so, samples are made in blocks of
 * a fixed size, and every function that is not exactly rounded comes from {@link java.lang.StrictMath} or Hipparchus.
 */
package org.skua.internal.scene;
