<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.layerfem</groupId>
    <artifactId>layerfem-feature-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>layerfem-feature-cluster</artifactId>
  <packaging>pom</packaging>
  <description>Studies on several machines</description>

  <dependencies>
    <!-- A worker writes the rows of a sweep. These two keep the feature whole on top of the core alone. -->
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-output</artifactId>
    </dependency>
    <dependency>
      <groupId>com.hazelcast</groupId>
      <artifactId>hazelcast</artifactId>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-cluster</artifactId>
    </dependency>
  </dependencies>
</project>
