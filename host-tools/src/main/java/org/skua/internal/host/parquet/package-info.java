/** Internal. Parquet files of flat records, through Apache Parquet. It knows nothing of what the records mean. */
package org.skua.internal.host.parquet;
