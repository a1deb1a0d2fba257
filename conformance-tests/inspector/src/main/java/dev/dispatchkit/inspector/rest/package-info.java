/** Supports Jakarta REST. It reads the resources and stops dry runs through the standard API. */
@NullMarked
package dev.dispatchkit.inspector.rest;

import org.jspecify.annotations.NullMarked;
