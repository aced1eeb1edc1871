/** Internal. The contract between the firmware and a fabric, and the one driver that speaks it. */
package org.skua.internal.fabric;
