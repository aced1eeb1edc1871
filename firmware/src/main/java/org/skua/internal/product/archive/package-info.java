/** Internal. The archive: a folder of numbered files, each a run of checksummed records with one product apiece. */
package org.skua.internal.product.archive;
