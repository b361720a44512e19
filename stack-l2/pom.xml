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

  <artifactId>stack-l2</artifactId>
  <name>stack-l2</name>
  <description>Layer 2: the FEC toolkit, frames and PDU layouts.</description>

  <dependencies>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-phy</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.pmrstack</groupId>
      <artifactId>stack-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing of the FEC and framing code, reported in target/pit-reports:
         mvn -Dquick -Pmutation -pl stack-l2 -am process-test-classes
         The whole takes hours; -DtargetClasses=org.pmrstack.l2.fec.Crc picks a part. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <excludedClasses>
                <class>org.pmrstack.l2.dmr.app.*</class>
                <class>org.pmrstack.l2.dmr.csbk.*</class>
                <class>org.pmrstack.l2.dmr.lc.*</class>
                <class>org.pmrstack.l2.nxdn.*Message*</class>
              </excludedClasses>
              <excludedTestClasses>
                <class>*.DeliveryTest</class>
                <class>*.CsbkTest</class>
                <class>*.NxdnMessageTest</class>
              </excludedTestClasses>
              <excludedGroups>long</excludedGroups>
              <jvmArgs>
                <arg>-Dpmr.root=${project.root}</arg>
                <arg>-Xmx256m</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-XX:TieredStopAtLevel=1</arg>
              </jvmArgs>
              <outputFormats>HTML,XML</outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
