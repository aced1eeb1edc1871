/** Internal. The report: one self-contained page, of bounded size, built in bounded memory. */
package org.skua.internal.host.report;
