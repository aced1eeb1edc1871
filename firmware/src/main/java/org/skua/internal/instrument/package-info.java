/**
 * Internal. The running instrument: the only package that knows all the others.
 *
 * <pre>
 * Frontend ─► driver ─► Steering ─► Chain ─► Outputs ─► stream, archive, page
 *             └────────── Acquirer ──────────┘   ▲
 *                             ▲                  │
 *              Servers ─► Instrument ◄── Monitor, Sensors
 * </pre>
 */
package org.skua.internal.instrument;
