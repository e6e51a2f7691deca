@echo off
rem Builds the jar when it is missing or older than its sources, then runs it.
setlocal
set "EREMOS_TOP=%~dp0"
set "EREMOS_JAR=%~dp0gui\target\eremos.jar"
set "EREMOS_JAVA=java"
if defined JAVA_HOME set "EREMOS_JAVA=%JAVA_HOME%\bin\java"

rem Spark is a large download, so it has a jar of its own that only these arguments ask for.
set "EREMOS_SPARK="
if "%~1"=="cluster" set "EREMOS_SPARK=-Dspark"
for %%a in (%*) do if "%%~a"=="--spark" set "EREMOS_SPARK=-Dspark"
if defined EREMOS_SPARK set "EREMOS_JAR=%~dp0cluster\target\eremos-spark.jar"

"%EREMOS_JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo error: cannot find Java. Install a JDK, version 17 or later, and put it on PATH or in JAVA_HOME. 1>&2
  exit /b 1
)

if not exist "%EREMOS_JAR%" goto build
powershell -NoProfile -Command "$built = (Get-Item -LiteralPath $env:EREMOS_JAR).LastWriteTime; Set-Location -LiteralPath $env:EREMOS_TOP; $files = @(Get-Item pom.xml, *\pom.xml) + @(Get-Item configs, *\src\main | Get-ChildItem -Recurse); if ($files | Where-Object { $_.LastWriteTime -gt $built }) { exit 1 }"
if not errorlevel 1 goto run

:build
echo Building Eremos. The first time, this downloads its libraries. 1>&2
pushd "%EREMOS_TOP%"
for /d %%m in (*) do if exist "%%m\target\quick" rmdir /s /q "%%m\target\quick"
call mvnw.cmd --batch-mode --quiet -Dquick %EREMOS_SPARK% package 1>&2
set "EREMOS_BUILT=%errorlevel%"
popd
if not "%EREMOS_BUILT%"=="0" (
  echo error: the build failed. It needs a JDK, version 17 or later, and the first time a network. 1>&2
  exit /b 1
)
powershell -NoProfile -Command "(Get-Item -LiteralPath $env:EREMOS_JAR).LastWriteTime = Get-Date"

:run
if defined EREMOS_SPARK goto spark
"%EREMOS_JAVA%" "@%EREMOS_TOP%jvm.options" %EREMOS_JAVA_OPTS% -jar "%EREMOS_JAR%" %*
exit /b %errorlevel%

:spark
"%EREMOS_JAVA%" "@%EREMOS_TOP%jvm.options" %EREMOS_JAVA_OPTS% "@%EREMOS_TOP%cluster\spark.options" -cp "%EREMOS_TOP%cluster\target\spark\jars\*;%EREMOS_JAR%" eremos.cli.Main %*
exit /b %errorlevel%
