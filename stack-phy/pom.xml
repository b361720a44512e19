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

  <artifactId>stack-phy</artifactId>
  <name>stack-phy</name>
  <description>Layer 1: bits, filters, modulators and demodulators.</description>

  <dependencies>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
