<?xml version="1.0" encoding="UTF-8"?>
<!-- Completes target/repository with the Karaf features, sources, Javadoc and checksums. -->
<project default="repository">
  <property name="jars" location="target/repository/org/layerfem"/>

  <!-- The packages that programs and plug-ins compile against. -->
  <path id="sources">
    <dirset dir="../..">
      <include name="bundles/api/src/main/java"/>
      <include name="bundles/base/numerics/src/main/java"/>
      <include name="bundles/input/formula/src/main/java"/>
      <include name="bundles/input/casefile/src/main/java"/>
      <include name="bundles/front/output/src/main/java"/>
      <include name="runtime/host/src/main/java"/>
      <include name="runtime/testkit/src/main/java"/>
    </dirset>
  </path>

  <!-- One run for all packages, so that the links between them lead somewhere. -->
  <target name="javadoc" unless="quick">
    <javadoc destdir="target/javadoc" sourcepathref="sources" packagenames="org.layerfem.*" classpath="${classpath}"
        windowtitle="layerfem ${version}" encoding="UTF-8" docencoding="UTF-8" charset="UTF-8" failonerror="true">
      <arg line="-quiet -notimestamp -Xdoclint:reference --add-modules jdk.incubator.vector -J-XX:TieredStopAtLevel=1"/>
    </javadoc>
    <zip destfile="target/javadoc.jar" basedir="target/javadoc" modificationtime="${timestamp}"/>
  </target>

  <macrodef name="library">
    <attribute name="name"/>
    <attribute name="module"/>
    <sequential>
      <local name="jar"/>
      <property name="jar" value="${jars}/layerfem-@{name}/${version}/layerfem-@{name}-${version}"/>
      <zip destfile="${jar}-sources.jar" basedir="../../@{module}/src/main/java" modificationtime="${timestamp}"/>
      <copy file="target/javadoc.jar" tofile="${jar}-javadoc.jar" xmlns:unless="ant:unless" unless:set="quick"/>
    </sequential>
  </macrodef>

  <target name="repository" depends="javadoc">
    <library name="api" module="bundles/api"/>
    <library name="numerics" module="bundles/base/numerics"/>
    <library name="formula" module="bundles/input/formula"/>
    <library name="casefile" module="bundles/input/casefile"/>
    <library name="output" module="bundles/front/output"/>
    <library name="runtime" module="runtime/host"/>
    <library name="testkit" module="runtime/testkit"/>
    <copy file="../../features/lists/target/layerfem-features.xml"
        tofile="${jars}/layerfem-features/${version}/layerfem-features-${version}-features.xml"/>
    <!-- Maven prints a stack trace for each file that has none. -->
    <checksum algorithm="SHA-1" fileext=".sha1">
      <fileset dir="${jars}" includes="**/layerfem-*.*"/>
    </checksum>
  </target>
</project>
