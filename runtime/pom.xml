<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.layerfem</groupId>
    <artifactId>layerfem-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>layerfem-runtime-parent</artifactId>
  <packaging>pom</packaging>
  <description>What runs, ships, tests and measures the bundles</description>

  <modules>
    <module>host</module>
    <module>testkit</module>
    <module>distribution</module>
    <module>benchmarks</module>
    <module>tests</module>
  </modules>
</project>
