# Surveys whose truth is plain arithmetic, for the tests of the stages.
[hashtable[]] $TwoSources = @{ X = 100; Y = 120; Z = 10; PowerDbm = 30 }, @{ X = 380; Y = 350; Z = 10; PowerDbm = 24 }

# Friis's formula, summed in mW over the sources and a floor of -100 dBm.
function Get-FreeSpaceLevel([hashtable[]] $Source, [double] $X, [double] $Y, [double] $Z, [double] $FrequencyMHz = 1000) {
    [double] $milliwatts = 1e-10
    foreach ($one in $Source) {
        [double] $squareM = [math]::Max(1.0, [math]::Pow($X - $one.X, 2) + [math]::Pow($Y - $one.Y, 2) + [math]::Pow($Z - $one.Z, 2))
        $milliwatts += [math]::Pow(10, ($one.PowerDbm - 32.4) / 10) / $squareM / [math]::Pow($FrequencyMHz / 1000, 2)
    }
    10 * [math]::Log10($milliwatts)
}

# Rows with 1 dB of noise over 500 m by 500 m by 50 m, a second apart from midnight.
function Get-FreeSpaceRow([hashtable[]] $Source = $TwoSources, [int] $Count = 400, [double] $FrequencyMHz = 1000) {
    $random = [Random]::new(7)
    for ([int] $i = 0; $i -lt $Count; $i++) {
        $x, $y, $z = ($random.NextDouble() * 500), ($random.NextDouble() * 500), (1 + $random.NextDouble() * 49)
        [double] $noiseDb = [math]::Sqrt(-2 * [math]::Log(1 - $random.NextDouble())) * [math]::Cos(2 * [math]::PI * $random.NextDouble())
        [pscustomobject]@{
            x = $x; y = $y; z = $z; rss_dbm = (Get-FreeSpaceLevel $Source $x $y $z $FrequencyMHz) + $noiseDb
            frequency_mhz = $FrequencyMHz; time = [datetime]::new(2026, 3, 1, 0, 0, 0, [DateTimeKind]::Utc).AddSeconds($i)
        }
    }
}

function Get-Miss([psobject] $Found, [hashtable] $Truth) { [math]::Sqrt([math]::Pow($Found.X - $Truth.X, 2) + [math]::Pow($Found.Y - $Truth.Y, 2)) }

# What a job, a remote machine or Export-Clixml hands back; remoting goes one level deep.
function Copy-Serialized([object] $Object) {
    [System.Management.Automation.PSSerializer]::Deserialize([System.Management.Automation.PSSerializer]::Serialize($Object, 1))
}
