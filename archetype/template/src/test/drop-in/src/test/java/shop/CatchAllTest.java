package shop;

import org.springframework.test.context.ActiveProfiles;

/** Red on purpose. */
@ActiveProfiles("catch-all")
class CatchAllTest extends ConformanceTest {}
