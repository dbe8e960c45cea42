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

  <artifactId>layerfem-output</artifactId>
  <description>Tables, reports and field files</description>

  <dependencies>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>d3</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-notation</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
