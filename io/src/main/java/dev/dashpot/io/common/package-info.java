/** What every reader shares: its settings, its limits, and the wording of its messages. Not API. */
package dev.dashpot.io.common;
