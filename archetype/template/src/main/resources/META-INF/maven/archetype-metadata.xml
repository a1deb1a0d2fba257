<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor xmlns="https://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.1.0"
    name="dispatchkit-archetype">
  <requiredProperties>
    <!-- A group id may have what a package may not: a hyphen, or a part that starts with a digit. -->
    <requiredProperty key="package">
      <defaultValue>${groupId.replace('-', '_').replaceAll('(?&lt;![^.])(?=[0-9])', '_')}</defaultValue>
    </requiredProperty>
    <!-- Interactive mode asks only for a property whose default is an expression. -->
    <requiredProperty key="framework">
      <defaultValue>${groupId.replaceAll('.+', 'dispatchkit')}</defaultValue>
      <validationRegex>dispatchkit|spring-boot|port</validationRegex>
    </requiredProperty>
    <requiredProperty key="container">
      <defaultValue>tomcat</defaultValue>
      <validationRegex>tomcat|jetty</validationRegex>
    </requiredProperty>
    <requiredProperty key="packaging">
      <defaultValue>jar</defaultValue>
      <validationRegex>jar|war</validationRegex>
    </requiredProperty>
    <requiredProperty key="repository">
      <defaultValue>none</defaultValue>
    </requiredProperty>
  </requiredProperties>
  <fileSets>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/main/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>src/test/java</directory>
    </fileSet>
    <fileSet filtered="true" packaged="true" encoding="UTF-8">
      <directory>port/java</directory>
    </fileSet>
    <fileSet filtered="true" encoding="UTF-8">
      <directory/>
      <includes>
        <include>README.md</include>
        <include>dispatchkit.yml</include>
        <include>Dockerfile</include>
        <include>port/README.md</include>
        <include>src/main/resources/**</include>
      </includes>
    </fileSet>
    <!-- Not filtered, so that their own expressions stay. -->
    <fileSet>
      <directory/>
      <includes>
        <include>gitignore</include>
        <include>*.txt</include>
        <include>dispatchkit.http</include>
        <include>dispatchkit.rules</include>
        <include>locks/**</include>
        <include>.github/**</include>
        <include>.gitlab-ci.yml</include>
      </includes>
    </fileSet>
  </fileSets>
</archetype-descriptor>
