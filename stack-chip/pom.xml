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

  <artifactId>stack-chip</artifactId>
  <name>stack-chip</name>
  <description>Drivers and emulators of baseband chips, and the oracle that judges them.</description>

  <dependencies>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-l3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <!-- These two hold native code, so only those who use their links add them. -->
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.diozero</groupId>
      <artifactId>diozero-core</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-contract</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
