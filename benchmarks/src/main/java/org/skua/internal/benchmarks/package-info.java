/** Internal. JMH benchmarks; {@code benchmarks/run} runs them beside their peers. */
package org.skua.internal.benchmarks;
