<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor xmlns="https://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.1.0"
    name="dispatchkit-archetype">
  <requiredProperties>
    <!-- A group id may have what a package may not: a hyphen, or a part that starts with a digit. -->
    <requiredProperty key="package">
      <defaultValue>${groupId.replace('-', '_').replaceAll('(?&lt;![^.])(?=[0-9])', '_')}</defaultValue>
    </requiredProperty>
    <requiredProperty key="framework">
      <defaultValue>dispatchkit</defaultValue>
      <validationRegex>dispatchkit|spring-boot</validationRegex>
    </requiredProperty>
    <requiredProperty key="container">
      <defaultValue>tomcat</defaultValue>
      <validationRegex>tomcat|jetty</validationRegex>
    </requiredProperty>
    <requiredProperty key="packaging">
      <defaultValue>jar</defaultValue>
      <validationRegex>jar|war</validationRegex>
    </requiredProperty>
  </requiredProperties>
  <fileSets>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/main/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/test/java</directory>
    </fileSet>
    <fileSet>
      <directory>src/main/resources</directory>
    </fileSet>
    <fileSet filtered="true" encoding="UTF-8">
      <directory/>
      <includes>
        <include>README.md</include>
        <include>baseline.txt</include>
        <include>dispatchkit.lock</include>
      </includes>
    </fileSet>
    <!-- Not filtered, so that the workflow's own expressions stay. -->
    <fileSet>
      <directory/>
      <includes>
        <include>gitignore</include>
        <include>paths.txt</include>
        <include>.github/**</include>
      </includes>
    </fileSet>
  </fileSets>
</archetype-descriptor>
