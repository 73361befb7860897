# Runs the tests that need other programs: Chromium, GDAL, VTK, sshd and PowerShell 7.4.
[CmdletBinding()]
param([string[]] $Name)

$result = Invoke-PesterFolder "$Root/tests/interop" $Name
[int] $failed = Get-FailureCount $result
"$($result.PassedCount) passed, $failed failed"
exit [int]($failed -gt 0)
