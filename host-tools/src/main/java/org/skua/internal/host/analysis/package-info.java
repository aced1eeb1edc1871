/** Internal. Leads a recording through the detector, or an archive through its reader, into a folder of results. */
package org.skua.internal.host.analysis;
