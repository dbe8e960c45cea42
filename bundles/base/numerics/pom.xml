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

  <artifactId>layerfem-numerics</artifactId>
  <description>Quadrature, dense kernels and base classes for operators</description>

  <properties>
    <!-- javac 17 cannot be told not to warn of an incubating module. Errors still fail the build. -->
    <warnings.fail>false</warnings.fail>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.layerfem</groupId>
      <artifactId>layerfem-ejml</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
