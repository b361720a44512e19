<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pmrstack</groupId>
    <artifactId>pmr-stack</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>stack-vector</artifactId>
  <name>stack-vector</name>
  <description>Optional: the hottest loops in the Vector API, with equal results.</description>

  <properties>
    <!-- Java 17 always warns of an incubating module, so warnings cannot be errors here. -->
    <pmr.warnings>-Xlint</pmr.warnings>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-l2</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:+UseSerialGC --add-modules jdk.incubator.vector</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
