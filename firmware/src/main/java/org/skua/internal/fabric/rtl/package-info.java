/** Internal. The {@code rtl} fabric: the project's Verilog under Verilator, in a process of its own. */
package org.skua.internal.fabric.rtl;
