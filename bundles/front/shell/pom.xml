<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.layerfem</groupId>
    <artifactId>layerfem-bundles</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>layerfem-shell</artifactId>
  <description>The Gogo commands</description>

  <dependencies>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-casefile</artifactId>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-output</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.gogo.runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.gogo.jline</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.jline</groupId>
      <artifactId>jline</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.util.promise</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-notation</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
