<?xml version="1.0" encoding="UTF-8"?>
<!-- Shipcast's models and records as plain dependencies. See docs/api.md. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>uses-shipcast</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <exec.mainClass>UsesShipcast</exec.mainClass>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.shipcast</groupId>
      <artifactId>shipcast-models</artifactId>
      <version>0.1.0</version>
    </dependency>
    <dependency>
      <groupId>dev.shipcast</groupId>
      <artifactId>shipcast-schemas</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
      </plugin>
    </plugins>
  </build>
</project>
