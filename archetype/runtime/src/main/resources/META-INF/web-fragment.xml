<?xml version="1.0" encoding="UTF-8"?>
<!-- The Servlet API has no call that registers an error page, so a WAR gets it from here. -->
<web-fragment xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <name>dispatchkit</name>
  <error-page>
    <location>/error</location>
  </error-page>
</web-fragment>
