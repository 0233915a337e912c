/** Where bytes come from, and the compression around them. Not API. */
package dev.dashpot.io.bytes;
