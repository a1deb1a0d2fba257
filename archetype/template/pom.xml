<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.dispatchkit</groupId>
    <artifactId>dispatchkit-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>dispatchkit-archetype</artifactId>
  <packaging>maven-archetype</packaging>
  <name>dispatchkit archetype</name>
  <description>A servlet application whose mvn verify is a release gate</description>

  <!-- What a generated project needs, so that the tests here run after it is built. -->
  <dependencies>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-fixture-spring</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-fixture-reference</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-runtime</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-maven-plugin</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <extensions>
      <extension>
        <groupId>org.apache.maven.archetype</groupId>
        <artifactId>archetype-packaging</artifactId>
        <version>${archetype-plugin.version}</version>
      </extension>
    </extensions>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <excludes><exclude>archetype-resources/pom.xml</exclude><exclude>**/*.lock</exclude><exclude>**/baseline.txt</exclude></excludes>
      </resource>
      <!-- These take their versions from our POM, where they say @name@. -->
      <resource>
        <directory>src/main/resources</directory>
        <includes><include>archetype-resources/pom.xml</include><include>**/*.lock</include><include>**/baseline.txt</include></includes>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-archetype-plugin</artifactId>
        <version>${archetype-plugin.version}</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <configuration>
          <useDefaultDelimiters>false</useDefaultDelimiters>
          <delimiters><delimiter>@</delimiter></delimiters>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>tests</id>
            <goals><goal>testCompile</goal></goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Every build compiles and checks the tests that generate projects. Only this profile runs them. -->
    <profile>
      <id>acceptance</id>
      <dependencies>
        <!-- A parallel build then runs the two modules' tests in turn. Both start Maven, and both need two cores. -->
        <dependency>
          <groupId>dev.dispatchkit</groupId>
          <artifactId>dispatchkit-acceptance</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <properties>
                <configurationParameters>
                  junit.jupiter.execution.parallel.enabled = true
                  junit.jupiter.execution.parallel.mode.default = concurrent
                  junit.jupiter.execution.parallel.config.strategy = fixed
                  junit.jupiter.execution.parallel.config.fixed.parallelism = 2
                  junit.jupiter.execution.parallel.config.fixed.max-pool-size = 2
                </configurationParameters>
              </properties>
              <systemPropertyVariables>
                <maven.home>${maven.home}</maven.home>
                <repository>${settings.localRepository}</repository>
                <version>${project.version}</version>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <!-- Maven Central asks for this jar also where there is no Java source. -->
            <artifactId>maven-jar-plugin</artifactId>
            <executions>
              <execution>
                <id>javadoc</id>
                <goals><goal>jar</goal></goals>
                <configuration>
                  <classifier>javadoc</classifier>
                  <classesDirectory>src/main/javadoc</classesDirectory>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
