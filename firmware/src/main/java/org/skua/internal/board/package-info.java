/**
 * Internal. Linux on a Zynq: the fabric through UIO, its bitstream, LEDs, the die temperature, and systemd.
 *
 * <p>An access that nothing answers hangs the whole board, so {@link org.skua.internal.board.Board} holds the one safe
 * order of start-up.
 */
package org.skua.internal.board;
