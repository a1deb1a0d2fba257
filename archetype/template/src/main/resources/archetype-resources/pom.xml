<?xml version="1.0" encoding="UTF-8"?>
#set ($spring = $framework == "spring-boot")
#set ($port = $framework == "port")
#set ($jetty = $container == "jetty")
#set ($war = $packaging == "war")
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
#if ($spring)

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>@boot.version@</version>
    <relativePath/>
  </parent>
#end

  <groupId>${groupId}</groupId>
  <artifactId>${artifactId}</artifactId>
  <version>${version}</version>
  <packaging>${packaging}</packaging>

  <properties>
    <dispatchkit.version>@project.version@</dispatchkit.version>
#if ($port)
    <fixture.port>18080</fixture.port>
#end
#if ($spring)
    <java.version>17</java.version>
#else
    <maven.compiler.release>17</maven.compiler.release>
    <!-- Handler arguments are bound by their names. -->
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
#end
  </properties>

  <dependencies>
#if ($spring)
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
#if ($jetty || $war)
      <exclusions>
        <exclusion>
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-starter-tomcat</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-${container}</artifactId>
#if ($war)
      <scope>provided</scope>
#end
#end
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-validation</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-test</artifactId>
      <scope>test</scope>
    </dependency>
#elseif ($port)
    <!-- Your framework goes here. -->
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-fixture-common</artifactId>
      <version>#[[${dispatchkit.version}]]#</version>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <version>@tomcat.version@</version>
    </dependency>
#else
    <dependency>
      <groupId>dev.dispatchkit</groupId>
      <artifactId>dispatchkit-runtime</artifactId>
      <version>#[[${dispatchkit.version}]]#</version>
#if ($jetty || $war)
      <exclusions>
        <exclusion>
          <groupId>org.apache.tomcat.embed</groupId>
          <artifactId>tomcat-embed-core</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
#if ($jetty)
      <groupId>org.eclipse.jetty.ee11</groupId>
      <artifactId>jetty-ee11-servlet</artifactId>
      <version>@jetty.version@</version>
#else
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <version>@tomcat.version@</version>
#end
#if ($war)
      <scope>provided</scope>
#end
#end
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>@slf4j.version@</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>@junit.version@</version>
      <scope>test</scope>
    </dependency>
#end
  </dependencies>

  <build>
    <finalName>#[[${project.artifactId}]]#</finalName>
    <plugins>
#if (!$spring)
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>@resources-plugin.version@</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>@compiler-plugin.version@</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>@surefire.version@</version>
      </plugin>
#if (!$port)
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>@exec-plugin.version@</version>
        <configuration>
          <mainClass>${package}.App</mainClass>
#if ($war)
          <classpathScope>compile</classpathScope>
#end
        </configuration>
      </plugin>
#end
#end
#if ($spring)
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
      </plugin>
#elseif ($war)
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <version>@war-plugin.version@</version>
        <configuration>
          <failOnMissingWebXml>false</failOnMissingWebXml>
        </configuration>
      </plugin>
#else
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>@jar-plugin.version@</version>
        <configuration>
          <!-- Otherwise a second build would shade the first one's jar. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>@shade-plugin.version@</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/web-fragment.xml</exclude>
                    <!-- A signature fits only the jar that it was made for. -->
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.DSA</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/*.EC</exclude>
                    <exclude>META-INF/SIG-*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>${package}.#if ($port)Main#{else}App#end</mainClass>
                  <manifestEntries>
                    <!-- Otherwise a dependency's classes for newer Javas would lie unused. -->
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
#end
      <plugin>
        <groupId>dev.dispatchkit</groupId>
        <artifactId>dispatchkit-maven-plugin</artifactId>
        <version>#[[${dispatchkit.version}]]#</version>
#if ($port)
        <configuration>
          <url>http://127.0.0.1:#[[${fixture.port}]]#</url>
          <start>#[["${java.home}/bin/java" -jar target/${project.artifactId}.jar ${fixture.port}]]#</start>
          <core>true</core>
          <baseline>baseline.txt</baseline>
        </configuration>
#end
        <executions>
          <execution>
            <goals>
              <goal>#if ($port)check#{else}gate#end</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

#if ($repository == "none")
  <!-- Where another machine finds dev.dispatchkit; see README.md. -->
  <profiles>
    <profile>
      <id>dispatchkit</id>
      <activation>
        <property><name>env.DISPATCHKIT_REPOSITORY</name></property>
      </activation>
      <repositories>
        <repository><id>dispatchkit</id><url>#[[${env.DISPATCHKIT_REPOSITORY}]]#</url></repository>
      </repositories>
      <pluginRepositories>
        <pluginRepository><id>dispatchkit</id><url>#[[${env.DISPATCHKIT_REPOSITORY}]]#</url></pluginRepository>
      </pluginRepositories>
    </profile>
  </profiles>
#else
  <repositories>
    <repository><id>dispatchkit</id><url>${repository}</url></repository>
  </repositories>
  <pluginRepositories>
    <pluginRepository><id>dispatchkit</id><url>${repository}</url></pluginRepository>
  </pluginRepositories>
#end
</project>
