# Prints the accuracy tables of the default method: from the suites under -Path, or else from simulated scenes.
# -Name picks suites, and -First their first cases. -Paper scores the paper's method instead, which takes no terrain, buildings, bearings or whole log.
# docs/development.md gives the folders' layout, and docs/accuracy.md what each figure means.
[CmdletBinding()]
param([string] $Path, [string[]] $Name = '*', [ValidateRange('Positive')] [int] $First = [int]::MaxValue, [switch] $Paper)

$WarningPreference = $ProgressPreference = 'SilentlyContinue'
[bool] $perCase = $VerbosePreference -eq 'Continue'
$VerbosePreference = 'SilentlyContinue'
if (-not (Get-Module Spectrum3D)) { Import-Module "$PSScriptRoot/../Spectrum3D.psd1" -Verbose:$false }
. "$PSScriptRoot/Score/Cases.ps1"
. "$PSScriptRoot/Score/Figures.ps1"

# Each table's columns, with their formats. A suite is in a table if it has the first of them.
[Collections.IDictionary] $tables = [ordered]@{
    'The first source given, or each named one' = [ordered]@{
        'Placed' = '0%'; 'Error' = '0.0 m'; 'Versus naive' = '0.00'; 'Covered' = '0%'; 'Radius / error' = '0.0'
        'Trusted' = '0%'; 'Trusted surplus' = '0%'; 'Right floor' = '0%'
    }
    'All sources, matched within the gate'      = [ordered]@{
        'Count right' = '0%'; 'Missed' = '0.0%'; 'False' = '0.0%'; 'Median error' = '0.0 m'; 'Mean error' = '0.0 m'; 'Sources covered' = '0%'
    }
    'Maps'                                      = [ordered]@{
        'Map error' = '0.00'; 'Worst case' = '0.00'; 'With buildings' = '0.00'; 'Levels covered' = '0%'
    }
}

function Write-Table([string] $Title, [Collections.IDictionary] $Formats, [hashtable[]] $Suites) {
    [string[]] $columns = $Formats.Keys
    [hashtable[]] $rows = $Suites.Where({ $null -ne $_[$columns[0]] })
    if (-not $rows) { return }
    "$Title`n"
    "| Suite | Cases | $($columns -join ' | ') |"
    "|---|--:|$('--:|' * $columns.Count)"
    foreach ($row in $rows) {
        [string[]] $cells = $columns.ForEach({ $null -eq $row[$_] ? '' : ([double] $row[$_]).ToString($Formats[$_], [cultureinfo]::InvariantCulture) })
        "| $($row.Suite) | $($row.Cases) | $($cells -join ' | ') |"
    }
    ''
}

[string[]] $offered = $Path ? @(Get-SuiteName $Path) : $SimulatedCaseCounts.Keys
[string[]] $wanted = foreach ($pattern in $Name -split ',') {
    if (-not ($offered -like $pattern)) { throw "No suite matches '$pattern'. The suites are: $($offered -join ', ')." }
    $offered -like $pattern
}

[hashtable[]] $suites = foreach ($suite in $wanted | Select-Object -Unique) {
    [hashtable[]] $results = & { $Path ? (Read-Suite (Join-Path $Path $suite) $First) : (New-SimulatedSuite $suite $First) } | ForEach-Object {
        [hashtable] $result = Measure-Case $_ -Paper:$Paper
        Write-Verbose "$suite/$($_.Name): found $($result.FoundCount) of $($result.TrueCount)" -Verbose:$perCase
        $result
    }
    @{ Suite = $suite; Cases = $results.Count } + (Measure-Suite $results)
}
foreach ($title in $tables.Keys) { Write-Table $title $tables[$title] $suites }
