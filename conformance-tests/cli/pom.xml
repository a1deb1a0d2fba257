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
  <artifactId>dispatchkit-cli</artifactId>
  <name>dispatchkit command</name>
  <description>The dispatchkit command, as one self-contained jar</description>

  <dependencies>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-suite</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-fixture-reference</artifactId>
      <version>${project.version}</version>
      <exclusions><exclusion><groupId>dev.dispatchkit</groupId><artifactId>dispatchkit-suite</artifactId></exclusion></exclusions>
    </dependency>
    <!-- Carried whole, for the application that is started. Being named here, they are built first. -->
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-fixture-spring</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-fixture-host</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-fixture-spring-javax</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>${picocli.version}</version>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
      <plugin>
        <!-- The jars that are added to an application, and the Tomcats for a WAR that has no server. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <configuration>
          <stripVersion>true</stripVersion>
          <overWriteReleases>true</overWriteReleases>
          <silent>true</silent>
        </configuration>
        <executions>
          <execution>
            <id>fixtures</id>
            <phase>prepare-package</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/dev/dispatchkit/payload</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>dev.dispatchkit</groupId><artifactId>dispatchkit-fixture-common</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>dev.dispatchkit</groupId><artifactId>dispatchkit-fixture-spring</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>dev.dispatchkit</groupId><artifactId>dispatchkit-fixture-spring-javax</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>dev.dispatchkit</groupId><artifactId>dispatchkit-fixture-reference</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>dev.dispatchkit</groupId><artifactId>dispatchkit-fixture-host</artifactId><version>${project.version}</version></artifactItem>
                <artifactItem><groupId>org.eclipse.jdt</groupId><artifactId>ecj</artifactId><version>${ecj.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat</groupId><artifactId>tomcat-dbcp</artifactId><version>${tomcat9.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat</groupId><artifactId>tomcat-jdbc</artifactId><version>${tomcat-jdbc.version}</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <id>tomcat9</id>
            <phase>prepare-package</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/dev/dispatchkit/payload/tomcat9</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-core</artifactId><version>${tomcat9.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-jasper</artifactId><version>${tomcat9.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-el</artifactId><version>${tomcat9.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-websocket</artifactId><version>${tomcat9.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat</groupId><artifactId>tomcat-annotations-api</artifactId><version>${tomcat9.version}</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <id>tomcat10</id>
            <phase>prepare-package</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/dev/dispatchkit/payload/tomcat10</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-core</artifactId><version>${tomcat10.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-jasper</artifactId><version>${tomcat10.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-el</artifactId><version>${tomcat10.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-websocket</artifactId><version>${tomcat10.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat</groupId><artifactId>tomcat-annotations-api</artifactId><version>${tomcat10.version}</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <id>tomcat11</id>
            <phase>prepare-package</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/dev/dispatchkit/payload/tomcat11</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-core</artifactId><version>${tomcat.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-jasper</artifactId><version>${tomcat.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-el</artifactId><version>${tomcat.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-websocket</artifactId><version>${tomcat.version}</version></artifactItem>
                <artifactItem><groupId>org.apache.tomcat</groupId><artifactId>tomcat-annotations-api</artifactId><version>${tomcat.version}</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>notices</id>
            <phase>prepare-package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <pathconvert property="bundled" refid="maven.runtime.classpath"/>
                <exec executable="${java.home}/bin/java" failonerror="true">
                  <arg value="-XX:TieredStopAtLevel=1"/>
                  <arg file="${project.basedir}/src/build/Notices.java"/>
                  <arg file="${project.build.directory}/NOTICE"/>
                  <arg value="${project.version}"/>
                  <arg file="${settings.localRepository}"/>
                  <arg value="${bundled}"/>
                  <arg file="${project.build.outputDirectory}/dev/dispatchkit/payload"/>
                </exec>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>whole</id>
            <phase>verify</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target><attachartifact file="${project.build.directory}/dispatchkit.jar" classifier="all" type="jar"/></target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>shade</goal></goals>
            <configuration>
              <outputFile>${project.build.directory}/dispatchkit.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/INDEX.LIST</exclude>
                    <!-- NOTICE has them all, each with its owner. One by itself would pass for that of the whole jar. -->
                    <exclude>META-INF/NOTICE*</exclude>
                    <exclude>META-INF/LICENSE*</exclude>
                    <exclude>META-INF/license.txt</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.GroovyResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/NOTICE</resource>
                  <file>${project.build.directory}/NOTICE</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.dispatchkit.cli.Main</mainClass>
                  <manifestEntries>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
