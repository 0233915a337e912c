<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.dashpot</groupId>
    <artifactId>dashpot-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dashpot-core</artifactId>
  <name>Dashpot core</name>
  <description>The kernel, the solver and the linear models. No run-time dependency.</description>

  <properties>
    <!-- JDK 17 cannot silence its warning about the incubator module. .ci/run fails on any other. -->
    <warnings.fail>false</warnings.fail>
    <vector.reads>--add-reads=dev.dashpot.core=jdk.incubator.vector</vector.reads>
  </properties>

  <!-- jqwik would otherwise bring a JUnit Platform that is too old for Jupiter. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The module does not require the incubator, or its users' compilers would warn of it. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
            <arg>${vector.reads}</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <!-- Most of the tests' time is the oracle's, which has one thread. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- A mutation run on the code that decides "converged": see docs/architecture.md. -->
    <profile>
      <id>mutations</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetClasses>
                <param>dev.dashpot.linear.stop.Dual*</param>
                <param>dev.dashpot.linear.stop.PenaltyGap</param>
                <param>dev.dashpot.linear.stop.Gap</param>
                <param>dev.dashpot.linear.stop.Target</param>
                <param>dev.dashpot.linear.stop.StoppingRule</param>
                <param>dev.dashpot.linear.stop.Prover</param>
              </targetClasses>
              <targetTests>
                <param>dev.dashpot.linear.stop.*</param>
                <param>dev.dashpot.linear.ProofTest</param>
              </targetTests>
              <outputFormats>HTML,CSV</outputFormats>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <threads>2</threads>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- A JVM has one kernel, so the kernel's tests run once more for each. -Dtest=Name runs once. -->
    <profile>
      <id>every-kernel</id>
      <activation>
        <property>
          <name>!test</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>scalar</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${vector.module} -Ddashpot.kernel=scalar</argLine>
                  <groups>kernel</groups>
                  <reportNameSuffix>scalar</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>simd-128</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${vector.module} -Ddashpot.kernel=simd-128</argLine>
                  <groups>kernel</groups>
                  <reportNameSuffix>simd-128</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>simd-256</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${vector.module} -Ddashpot.kernel=simd-256</argLine>
                  <groups>kernel</groups>
                  <reportNameSuffix>simd-256</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>simd-512</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${vector.module} -Ddashpot.kernel=simd-512</argLine>
                  <groups>kernel</groups>
                  <reportNameSuffix>simd-512</reportNameSuffix>
                </configuration>
              </execution>
              <execution>
                <id>no-vector-module</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>-Dexpected.kernel=scalar</argLine>
                  <includes>
                    <include>**/KernelsTest.java</include>
                    <include>**/MethodsTest.java</include>
                  </includes>
                  <reportNameSuffix>no-vector-module</reportNameSuffix>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
