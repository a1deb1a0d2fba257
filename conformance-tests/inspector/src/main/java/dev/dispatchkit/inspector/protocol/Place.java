package dev.dispatchkit.inspector.protocol;

/** Where in a request an input stands. */
public enum Place {
    PATH,
    /** A parameter of the query or a field of a form, which the Servlet API does not tell apart. */
    PARAMETER,
    /** A field of a form, in a framework that does not read it from the query. */
    FORM,
    HEADER,
    COOKIE,
    /** A part of a multipart request. */
    PART,
    BODY
}
