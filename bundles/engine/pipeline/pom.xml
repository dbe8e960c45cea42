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

  <artifactId>layerfem-pipeline</artifactId>
  <description>Binds operators to a request, and runs studies and solves</description>

  <dependencies>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-formula</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-notation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-sampling</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-analysis</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-assembly</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-measure</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-evolution</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-accuracy</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
