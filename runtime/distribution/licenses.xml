<?xml version="1.0" encoding="UTF-8"?>
<!-- Fills target/licenses with the licences and notices in the libraries' own jars, a folder for each. -->
<project default="licenses">
  <!-- For a library whose jar has no text: the standard one, with its holder put in. -->
  <macrodef name="bsd">
    <attribute name="folder"/>
    <attribute name="copyright"/>
    <sequential>
      <copy file="bsd-3-clause.txt" tofile="target/licenses/@{folder}/LICENSE" encoding="UTF-8">
        <filterchain>
          <replaceregex pattern="^Copyright .*" replace="@{copyright}"/>
        </filterchain>
      </copy>
    </sequential>
  </macrodef>

  <target name="licenses">
    <copy todir="target/licenses" includeEmptyDirs="false">
      <fileset dir="target/unpacked"/>
      <regexpmapper from="^([^/]+)-jar/(.*/)?([^/]+)$" to="\1/\3" handledirsep="true"/>
    </copy>
    <!-- The copyright lines are those of the libraries' source files. -->
    <bsd folder="jline" copyright="Copyright (c) 2002-2025, the original author(s).${line.separator}Java TelnetD library: Copyright (c) 2000-2005 Dieter Wimberger"/>
    <bsd folder="antlr4-runtime" copyright="Copyright (c) 2012-2017 The ANTLR Project."/>
  </target>
</project>
