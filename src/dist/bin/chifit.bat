@echo off
rem Runs chifit from the unpacked zip. Needs Java 17 or newer.
setlocal

if defined JAVA_HOME goto fromJavaHome
set "JAVA=java.exe"
where /q java.exe && goto run
echo chifit: Java was not found; install Java 17 or newer, and put it on the PATH or set JAVA_HOME 1>&2
exit /b 1

:fromJavaHome
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%JAVA%" goto run
echo chifit: JAVA_HOME has no bin\java.exe; correct or unset it 1>&2
exit /b 1

:run
rem The console shows UTF-8 only in code page 65001. chcp would swallow piped input, hence "<nul".
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul') do set "CODE_PAGE=%%p"
chcp 65001 <nul >nul
"%JAVA%" "@%~dp0..\lib\compiler.options" ^
  -XX:MaxRAMPercentage=80 -Djava.awt.headless=true -Dfile.encoding=UTF-8 ^
  -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8 ^
  -Dsun.stdout.encoding=UTF-8 -Dsun.stderr.encoding=UTF-8 ^
  %JAVA_OPTS% -jar "%~dp0..\lib\chifit-cli.jar" %*
set "STATUS=%ERRORLEVEL%"
chcp %CODE_PAGE% <nul >nul
exit /b %STATUS%
