<#
.SYNOPSIS
Reruns the paper's experiments on the simulated campus, for its methods and the default, and draws the plots.
.DESCRIPTION
Writes a PNG for each plot, trials.csv with every score, and README.md with the means and the plots. Files of those names are replaced.

SFLA is told the true number of sources, so that a miscount by MMPLD, which has a plot of its own, does not spoil the other plots.
Auto is told nothing, and no method sees the buildings.
.PARAMETER Rate
The shares of the cells to sample.
.PARAMETER TrialCount
Surveys drawn for each rate and number of sources.
.PARAMETER CountTrialCount
The same for MMPLD's count, which is quick.
.PARAMETER NoiseDb
Each reading's error. The paper mentions none.
.EXAMPLE
./examples/Invoke-PaperExperiment.ps1 -OutputDirectory out/paper
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $OutputDirectory,
    [ValidateRange(0.0001, 1.0)] [double[]] $Rate = (0.01, 0.05, 0.1, 0.2, 0.4),
    [ValidateSet(2, 3, 4)] [int[]] $SourceCount = (2, 3, 4),
    [ValidateRange(1, 1000)] [int] $TrialCount = 2,
    [ValidateRange(1, 1000)] [int] $CountTrialCount = 10,
    [double] $NoiseDb = 0,
    [double] $ThresholdDbm = -20,
    [double[]] $CellSize = (5, 5, 10)
)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module Spectrum3D)) { Import-Module "$PSScriptRoot/../Spectrum3D.psd1" }
$folder = (New-Item -ItemType Directory -Force $OutputDirectory).FullName
$measures = 'RmseDb', 'RelativeError', 'MeanCdzr', 'MeanFazr', 'LocationErrorM', 'PowerErrorDb', 'CountSuccess'

# The paper varies the rate with three sources, and the sources at a rate of 0.2.
$usualCount = $SourceCount | Sort-Object { [math]::Abs($_ - 3) } -Top 1
$usualRate = $Rate | Sort-Object { [math]::Abs($_ - 0.2) } -Top 1

function Invoke-Trial([object] $Campus, [double] $Share, [int] $Seed) {
    $count = $Campus.Sources.Count
    $samples = Get-RssSample $Campus -Rate $Share -NoiseDb $NoiseDb -Seed $Seed
    $centres = $samples | Find-RadiationSource -Method Mmpld -Count $count
    $sources = $centres | Optimize-SourceParameter -Method Sfla -Seed $Seed
    $answers = [ordered]@{
        Auto = $samples | Train-PathLossModel
        SLPM = $sources | Train-PathLossModel -Method Slpm
        FSPM = $sources | Train-PathLossModel -Method Fspm
    }
    if ($count -eq $usualCount -or $Share -eq $usualRate) {
        $grid = @{ Region = $Campus.Region; CellSize = $Campus.CellSize }
        $answers.IDW = $samples | New-SpectrumMap -Method Idw @grid
        $answers.HaLRTC = $samples | New-SpectrumMap -Method HaLrtc @grid
        $answers['SLPM, cost in dB'] = $centres | Optimize-SourceParameter -Method Sfla -Cost Decibel -Seed $Seed | Train-PathLossModel -Method Slpm
    }

    $scores = @($answers.Values | Measure-SpectrumMap -Reference $Campus -ThresholdDbm $ThresholdDbm)
    foreach ($i in 0..($answers.Count - 1)) {
        $row = [ordered]@{ Method = @($answers.Keys)[$i]; Sources = $count; Rate = $Share; Seed = $Seed; Found = $scores[$i].SourceCount }
        foreach ($measure in $measures) { $row[$measure] = $scores[$i].$measure }
        $row.CountSuccess = if ($row.Method -eq 'Auto') { [int]$row.CountSuccess }
        [pscustomobject]$row
    }
}

function Test-Mmpld([object] $Campus, [double] $Share, [int] $Seed) {
    $found = @(Get-RssSample $Campus -Rate $Share -NoiseDb $NoiseDb -Seed $Seed | Find-RadiationSource -Method Mmpld)
    [pscustomobject]@{ Method = 'MMPLD'; Sources = $Campus.Sources.Count; Rate = $Share; Seed = $Seed; Found = $found.Count; CountSuccess = [int]($found.Count -eq $Campus.Sources.Count) }
}

# One row of means for each method and value of the keys.
function Get-Mean([object[]] $Rows, [string[]] $By) {
    $Rows | Group-Object (@('Method') + $By) | ForEach-Object {
        $group = $_.Group
        $mean = $group[0] | Select-Object (@('Method') + $By + $measures)
        foreach ($measure in $measures) { $mean.$measure = ($group.$measure | Where-Object { $null -ne $_ } | Measure-Object -Average).Average }
        $mean
    } | Sort-Object (@({ [array]::IndexOf($trials.Method, $_.Method) }) + $By)
}

# Draws one plot, and gives it and its figures as Markdown.
function Write-Figure([string] $Name, [string] $Title, [object[]] $Rows, [string] $X, [string] $Y, [string] $YLabel, [string] $Format = 'F2') {
    $Rows = $Rows | Where-Object { $null -ne $_.$Y }
    $xLabel = if ($X -eq 'Rate') { 'Sampling rate' } else { 'Number of sources' }
    $Rows | & "$PSScriptRoot/Export-LinePlot.ps1" -Path "$folder/$Name.png" -X $X -Y $Y -Series Method -Title $Title -XLabel $xLabel -YLabel $YLabel | Out-Null
    $steps = @($Rows.$X | Sort-Object -Unique)
    "## $Title", '', "![$Title]($Name.png)", '', "| $xLabel | $($steps -join ' | ') |", ('|---' + '|--:' * $steps.Count + '|')
    foreach ($method in $Rows.Method | Select-Object -Unique) {
        "| $method | $(($Rows | Where-Object Method -EQ $method).$Y.ForEach({ $_.ToString($Format, [cultureinfo]::InvariantCulture) }) -join ' | ') |"
    }
    ''
}

$trials = foreach ($count in $SourceCount) {
    $campus = New-SpectrumScenario "Campus$count" -CellSize $CellSize
    foreach ($share in $Rate) {
        Write-Host "$count sources, rate $share"
        foreach ($seed in 1..$TrialCount) { Invoke-Trial $campus $share $seed }
        foreach ($seed in 1..$CountTrialCount) { Test-Mmpld $campus $share $seed }
    }
}
$trials | Export-Csv -LiteralPath "$folder/trials.csv" -UseQuotes AsNeeded

$byRate = Get-Mean ($trials | Where-Object Sources -EQ $usualCount) Rate
$byCount = Get-Mean ($trials | Where-Object Rate -EQ $usualRate) Sources
$byBoth = Get-Mean ($trials | Where-Object Method -In Auto, SLPM) Sources, Rate | ForEach-Object { $_.Method += ", $($_.Sources) sources"; $_ }
@(
    "# The paper's experiments", ''
    "Written by ``examples/Invoke-PaperExperiment.ps1`` on the simulated campus, with $NoiseDb dB of noise. Figures are means over the surveys"
    "drawn for each rate and number of sources: $TrialCount, or $CountTrialCount for MMPLD's count. Levels are scored on all outdoor cells."
    'SFLA is told the number of sources. Auto is not, and no method sees the buildings. Figure numbers are the paper''s.', ''
    Write-Figure rmse-rate "RMSE, $usualCount sources" $byRate Rate RmseDb 'RMSE (dB)'
    Write-Figure relative-rate "Equation 29, $usualCount sources (figure 4)" $byRate Rate RelativeError 'Mean relative error' F3
    Write-Figure rmse-sources "RMSE, rate $usualRate" $byCount Sources RmseDb 'RMSE (dB)'
    Write-Figure relative-sources "Equation 29, rate $usualRate (figure 5)" $byCount Sources RelativeError 'Mean relative error' F3
    Write-Figure cdzr "CDZR at $ThresholdDbm dBm, $usualCount sources (figure 6)" $byRate Rate MeanCdzr 'Mean CDZR' F3
    Write-Figure fazr "FAZR at $ThresholdDbm dBm, $usualCount sources (figure 6)" $byRate Rate MeanFazr 'Mean FAZR' F3
    Write-Figure location 'Location error (figure 7)' $byBoth Rate LocationErrorM 'Location error (m)' F1
    Write-Figure power 'Power error (figure 8)' $byBoth Rate PowerErrorDb 'Power error (dB)' F1
    Write-Figure rmse-both 'RMSE by rate and sources (figure 9)' $byBoth Rate RmseDb 'RMSE (dB)'
    Write-Figure count 'Count success, over all numbers of sources (figure 10)' (Get-Mean $trials Rate) Rate CountSuccess 'Share counted right'
) | Select-Object -SkipLast 1 | Set-Content -LiteralPath "$folder/README.md"
Write-Host "The results are in $folder"
