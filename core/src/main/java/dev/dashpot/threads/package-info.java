/** Shares numbered tasks among threads. Not API. */
package dev.dashpot.threads;
