# Runs the xunit and Pester tests, and ends on their joint count.
[CmdletBinding()]
param([string[]] $Name, [switch] $UpdateSnapshot)

[int] $passed = 0
[int] $failed = 0
if ($UpdateSnapshot) {
    Import-Module "$Root/Spectrum3D.psd1" -Global
    & "$Root/tests/Get-Surface.ps1" | Set-Content -LiteralPath "$Root/tests/surface.txt"
    if (-not $Name) { $Name = 'Surface' }
}

if (-not $Name) {
    [string] $report = "$Root/out/tests/xunit.trx"
    Remove-Item -LiteralPath $report -ErrorAction Ignore
    dotnet test "$Root/tests/Spectrum3D.Tests" --configuration Release --verbosity quiet --logger "trx;LogFileName=$report" --logger 'console;verbosity=minimal'
    [bool] $broken = $LASTEXITCODE -ne 0
    if (Test-Path -LiteralPath $report) {
        $counters = ([xml](Get-Content -LiteralPath $report -Raw)).TestRun.ResultSummary.Counters
        $passed, $failed = $counters.passed, $counters.failed
    }
    if ($broken) { $failed = [math]::Max(1, $failed) }
}

$result = Invoke-PesterFolder "$Root/tests" $Name
$passed += $result.PassedCount
$failed += Get-FailureCount $result
"$passed passed, $failed failed"
exit [int]($failed -gt 0)
