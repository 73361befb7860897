# The cases that Score runs, from a folder or from the simulator. A case is a hashtable:
#   Name, Readings, Sources (the truth), GateM, and IsFix where the first source given is to be scored;
#   where they apply, Terrain, Buildings, CheckPoints with CheckDbm, PeerRmseDb and SlackM.

[Collections.IDictionary] $SimulatedCaseCounts = [ordered]@{ Suburb = 12; Hills = 8; Town = 12; Wardrive = 1; Cells = 3; Office = 3 }

# The height of a storey where a suite gives heights and no floors.
[double] $StoreyM = 4

function Get-SuiteName([string] $Path) {
    [object[]] $folders = Get-ChildItem -LiteralPath $Path -Directory | Where-Object { Test-Path -LiteralPath (Join-Path $_ cases.csv) }
    if (-not $folders) { throw "No folder in $Path has a cases.csv." }
    $folders.Name
}

function ConvertTo-Number([string] $Text) { $Text ? [double]::Parse($Text, [cultureinfo]::InvariantCulture) : $null }

function Read-TrueSource([string] $File) {
    foreach ($row in Import-Csv -LiteralPath $File) {
        [pscustomobject]@{
            Transmitter = $row.transmitter
            X           = ConvertTo-Number $row.x
            Y           = ConvertTo-Number $row.y
            Latitude    = ConvertTo-Number $row.lat
            Longitude   = ConvertTo-Number $row.lon
            Floor       = $row.z ? [math]::Floor((ConvertTo-Number $row.z) / $StoreyM) : $null
            NaiveErrorM = ConvertTo-Number $row.naive_error_m
        }
    }
}

# Tiles are large and suites share them, so one may also lie in a folder named geo, beside the folder of suites.
function Find-Terrain([string] $Suite, [string] $File) {
    [string[]] $places = (Join-Path $Suite $File), (Join-Path $Suite .. .. geo $File)
    [string[]] $present = $places.Where({ Test-Path -LiteralPath $_ })
    if (-not $present) { throw "The terrain $File is at neither $($places -join ' nor ')." }
    Convert-Path -LiteralPath $present[0]
}

function Read-Suite([string] $Suite, [int] $First) {
    [object[]] $rows = Import-Csv -LiteralPath "$Suite/cases.csv" | Select-Object -First $First
    if (-not $rows) { throw "$Suite/cases.csv lists no case." }
    [hashtable] $calibration = @{}
    foreach ($row in $rows) {
        [string] $folder = Join-Path $Suite $row.case
        [hashtable] $frequency = $row.frequency_mhz ? @{ FrequencyMHz = ConvertTo-Number $row.frequency_mhz } : @{}
        if (-not $calibration.Count -and (Test-Path -LiteralPath "$Suite/calibration.csv")) {
            $calibration.Calibration = Import-RssSample -LiteralPath "$Suite/calibration.csv" @frequency | Measure-ReceiverOffset
        }

        [hashtable] $case = @{
            Name       = $row.case
            Sources    = @(Read-TrueSource "$folder/sources.csv")
            GateM      = (ConvertTo-Number $row.gate_m) ?? $(throw "$Suite/cases.csv gives $($row.case) no gate_m.")
            SlackM     = ConvertTo-Number $row.slack_m
            PeerRmseDb = ConvertTo-Number $row.peer_rmse_db
            IsFix      = [bool] $row.slack_m
        }
        $case.Readings = if (Test-Path -LiteralPath "$folder/bearings.csv") { Import-Bearing -LiteralPath "$folder/bearings.csv" @frequency }
        else { Import-RssSample -LiteralPath "$folder/samples.csv" @frequency @calibration }
        if ($row.terrain) { $case.Terrain = Find-Terrain $Suite $row.terrain }
        if (Test-Path -LiteralPath "$folder/buildings.geojson") { $case.Buildings = Get-Item -LiteralPath "$folder/buildings.geojson" }
        if (Test-Path -LiteralPath "$folder/check.csv") {
            [object[]] $check = Import-Csv -LiteralPath "$folder/check.csv"
            $case.CheckPoints = @($check | Select-Object -ExcludeProperty rss_dbm)
            $case.CheckDbm = $check.ForEach({ ConvertTo-Number $_.rss_dbm })
        }
        $case
    }
}

# The errors of the two rules that need no model: go to the strongest reading, or to the readings' centre, weighted by power.
function Measure-NaiveRule([object[]] $Readings, [object] $Truth) {
    [double] $x = [double] $y = [double] $total = 0
    [object] $strongest = $Readings[0]
    foreach ($reading in $Readings) {
        [double] $weight = [math]::Pow(10, $reading.RssDbm / 10)
        $x += $weight * $reading.X
        $y += $weight * $reading.Y
        $total += $weight
        if ($reading.RssDbm -gt $strongest.RssDbm) { $strongest = $reading }
    }
    @{ Strongest = Measure-Distance $strongest $Truth; Centre = Measure-Distance @{ X = $x / $total; Y = $y / $total } $Truth }
}

function New-SimulatedCase([string] $Preset, [int] $Seed) {
    $scenario = New-SpectrumScenario $Preset -Seed $Seed
    [object[]] $readings = $scenario | Get-RssSample -Seed $Seed
    [hashtable] $heard = $readings | Group-Object { "$($_.Transmitter)" } -AsHashTable
    [hashtable] $case = @{
        Name     = "seed $Seed"
        Readings = $readings
        GateM    = ($scenario.Region[1] - $scenario.Region[0]) / 10
        IsFix    = $Preset -ne 'Town'
        Sources  = @($scenario.Sources | Where-Object { $heard.ContainsKey("$($_.Transmitter)") } |
                Select-Object Transmitter, X, Y, Floor, NaiveErrorM, @{ Name = 'Naive'; Expression = { Measure-NaiveRule $heard["$($_.Transmitter)"] $_ } })
    }
    if ($scenario.HasTerrain) { $case.Terrain = $scenario }
    if ($scenario.BuildingCount) { $case.Buildings = $scenario }
    if ($readings[0].Transmitter) { return $case }

    # The map is checked at other places: on other roads, after a drive. Its peers are this module's own IDW and kriging.
    [object[]] $check = $scenario | Get-RssSample -Count 500 -Seed ($Seed + 1000) -GpsErrorM 0 -Drive:($Preset -ne 'Town')
    $case.CheckPoints = @($check | Select-Object X, Y, Z)
    $case.CheckDbm = $check.RssDbm
    $case.PeerRmseDb = ($readings | Measure-SpectrumMap -Reference $check -Method Idw, Kriging | Measure-Object RmseDb -Minimum).Minimum
    $case
}

function New-SimulatedSuite([string] $Preset, [int] $First) {
    [hashtable[]] $cases = 1..[math]::Min($First, $SimulatedCaseCounts[$Preset]) | ForEach-Object { New-SimulatedCase $Preset $_ }

    # The naive rule is the one that does better on the whole suite.
    [object[]] $sources = $cases.Sources
    [string] $rule = 'Strongest', 'Centre' | Sort-Object { Get-Median $sources.Naive.$_ } -Top 1
    foreach ($source in $sources) { $source.NaiveErrorM = $source.Naive[$rule] }
    foreach ($case in $cases) { $case.SlackM = (Get-Median $sources.NaiveErrorM) / 10 }
    $cases
}
