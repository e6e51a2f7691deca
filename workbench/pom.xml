<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>eremos</groupId>
    <artifactId>eremos-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>workbench</artifactId>
  <description>Scenarios, readers, writers, reports and the command line</description>

  <!-- These tests are many and short, so the second core does more for them than the optimising compiler would.
       The other modules' tests run the solver on vector lanes. -->
  <properties>
    <test.jvm>-XX:+UseSerialGC -XX:TieredStopAtLevel=1</test.jvm>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>eremos</groupId>
      <artifactId>formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>eremos</groupId>
      <artifactId>agents</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
      <version>1.5.6</version>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <version>1.20</version>
      <!-- It serves only colour profiles and image filters. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.xmlgraphics</groupId>
          <artifactId>xmlgraphics-commons</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-stat</artifactId>
      <version>4.0.3</version>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>3.0.9</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
      <resource>
        <directory>${top}/configs/experiments</directory>
        <targetPath>eremos/configs/experiments</targetPath>
      </resource>
      <resource>
        <directory>${top}/configs/scenarios</directory>
        <targetPath>eremos/configs/scenarios</targetPath>
      </resource>
      <resource>
        <directory>${top}</directory>
        <includes>
          <include>LICENSE</include>
          <include>licenses/*</include>
        </includes>
        <targetPath>META-INF/eremos</targetPath>
      </resource>
      <resource>
        <directory>${top}/configs/planting</directory>
        <targetPath>eremos/configs/planting</targetPath>
      </resource>
      <resource>
        <directory>${top}/configs/lessons</directory>
        <targetPath>eremos/configs/lessons</targetPath>
      </resource>
    </resources>
  </build>
</project>
