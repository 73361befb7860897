# Runs a case with no option set, and sums up a suite's results. A figure that does not apply is null.

# A transmitter that gets no position counts as this many times the naive rule's error.
[double] $NoAnswerRatio = 10

# The Confidence from which an operator would act on a source.
[double] $TrustedConfidence = 0.8

function Select-Number([object[]] $Values) { [double[]] @($Values | Where-Object { $null -ne $_ }) }

function Get-Mean([object[]] $Values) { (Select-Number $Values | Measure-Object -Average).Average }

function Get-GeometricMean([object[]] $Values) {
    [Nullable[double]] $meanLog = Get-Mean @(Select-Number $Values | ForEach-Object { [math]::Log($_) })
    $null -eq $meanLog ? $null : [math]::Exp($meanLog)
}

function Get-Median([object[]] $Values) {
    [double[]] $sorted = @(Select-Number $Values | Sort-Object)
    [int] $middle = $sorted.Count -shr 1
    $sorted.Count ? ($sorted[$middle] + $sorted[-1 - $middle]) / 2 : $null
}

# In the horizontal. Degrees become metres by the radii of curvature of WGS 84 at the true place.
function Measure-Distance([object] $Found, [object] $Truth) {
    if ($null -eq $Truth.Latitude) { return [double]::Hypot($Found.X - $Truth.X, $Found.Y - $Truth.Y) }
    [double] $equatorM, [double] $eccentricitySquared, [double] $radian = 6378137, 0.00669438, ([math]::PI / 180)
    [double] $w = 1 - $eccentricitySquared * [math]::Pow([math]::Sin($Truth.Latitude * $radian), 2)
    [double] $eastDeg = [math]::IEEERemainder($Found.Longitude - $Truth.Longitude, 360)
    [double] $eastM = $eastDeg * $radian * [math]::Cos($Truth.Latitude * $radian) * $equatorM / [math]::Sqrt($w)
    [double] $northM = ($Found.Latitude - $Truth.Latitude) * $radian * $equatorM * (1 - $eccentricitySquared) / [math]::Pow($w, 1.5)
    [double]::Hypot($eastM, $northM)
}

# One estimate against one transmitter, however far apart they are.
function Measure-Fix([object] $Found, [object] $Truth, [double] $SlackM) {
    if (-not $Found) { return @{ Placed = $false; VersusNaive = $NoAnswerRatio; Covered = $false; Trusted = $false; RightFloor = $false } }
    [double] $errorM = Measure-Distance $Found $Truth
    @{
        Placed      = $true
        ErrorM      = $errorM
        RadiusM     = $Found.ErrorRadiusM
        VersusNaive = $null -eq $Truth.NaiveErrorM ? $null : ($errorM + $SlackM) / ($Truth.NaiveErrorM + $SlackM)
        Covered     = $errorM -le $Found.ErrorRadiusM
        Trusted     = $Found.Confidence -ge $TrustedConfidence
        RightFloor  = ($Found.Floor ?? [math]::Floor($Found.Z / $StoreyM)) -eq $Truth.Floor
    }
}

# Takes the closest pair of an estimate and a true source, again and again, until none is left within the gate.
function Find-Match([Collections.Generic.List[object]] $Found, [Collections.Generic.List[object]] $Truth, [double] $GateM) {
    while ($Found.Count -and $Truth.Count) {
        [object] $closest = $(foreach ($estimate in $Found) {
                foreach ($source in $Truth) { [pscustomobject]@{ Found = $estimate; Truth = $source; ErrorM = Measure-Distance $estimate $source } }
            }) | Sort-Object ErrorM -Top 1
        if ($closest.ErrorM -gt $GateM) { return }
        $null = $Found.Remove($closest.Found), $Truth.Remove($closest.Truth)
        @{ ErrorM = $closest.ErrorM; Covered = $closest.ErrorM -le $closest.Found.ErrorRadiusM }
    }
}

function Measure-Level([object] $Model, [hashtable] $Case) {
    [object[]] $values = $Case.CheckPoints | Get-SpectrumValue -Model $Model
    [double[]] $missesDb = for ([int] $i = 0; $i -lt $values.Count; $i++) { $values[$i].RssDbm - $Case.CheckDbm[$i] }
    [double] $rmseDb = [math]::Sqrt((Get-Mean $missesDb.ForEach({ $_ * $_ })))
    @{
        VersusPeer = $Case.PeerRmseDb ? $rmseDb / $Case.PeerRmseDb : $null
        Covered    = Get-Mean (0..($values.Count - 1)).ForEach({ [math]::Abs($missesDb[$_]) -le 1.96 * $values[$_].UncertaintyDb })
    }
}

function Measure-Log([hashtable] $Case, [hashtable] $Site) {
    [hashtable] $found = @{}
    $Case.Readings | Find-RadiationSource @Site | ForEach-Object { $found[$_.Transmitter] ??= $_ }
    [hashtable[]] $fixes = $Case.Sources.ForEach({ Measure-Fix $found[$_.Transmitter] $_ $Case.SlackM })
    [bool] $hasFloors = @(Select-Number $Case.Sources.Floor | Select-Object -Unique).Count -gt 1
    @{ FoundCount = $found.Count; TrueCount = $Case.Sources.Count; Fixes = $fixes; RightFloors = $hasFloors ? $fixes.RightFloor : $null }
}

function New-PaperModel([object[]] $Readings) {
    $Readings | Find-RadiationSource -Method Mmpld | Optimize-SourceParameter -Method Sfla | New-PathLossModel -Method Slpm
}

function Measure-Case([hashtable] $Case, [switch] $Paper) {
    [hashtable] $site = $Case.Terrain ? @{ Terrain = $Case.Terrain } : @{}
    [bool] $isLog = $Case.Sources -and $Case.Sources[0].Transmitter
    if ($isLog -and $Paper) { throw "$($Case.Name) is a whole log, which the paper's method does not take. Leave its suite out of -Name." }
    if ($isLog) { return Measure-Log $Case $site }

    [object] $model = if ($Paper) { New-PaperModel $Case.Readings } elseif ($Case.CheckPoints) { $Case.Readings | New-PathLossModel @site }
    [object[]] $found = @(if ($model) { $model.Sources } else { $Case.Readings | Find-RadiationSource @site })
    [hashtable] $result = @{
        FoundCount = $found.Count
        TrueCount  = $Case.Sources.Count
        CountRight = $found.Count -eq $Case.Sources.Count
        Pairs      = @(Find-Match $found $Case.Sources $Case.GateM)
    }
    if ($Case.IsFix) {
        $result.Fixes = Measure-Fix ($found | Select-Object -First 1) $Case.Sources[0] $Case.SlackM
        $result.TrustedSurplus = $found.Where({ $_.Confidence -ge $TrustedConfidence }).Count -gt 1
    }
    if ($Case.CheckPoints) { $result.Map = Measure-Level $model $Case }
    if ($Case.CheckPoints -and $Case.Buildings -and -not $Paper) {
        $result.MapWithBuildings = Measure-Level ($Case.Readings | New-PathLossModel @site -Building $Case.Buildings) $Case
    }
    $result
}

function Measure-Suite([hashtable[]] $Results) {
    [hashtable[]] $counted = $Results.Where({ $_.ContainsKey('Pairs') })
    [object[]] $pairs = @($counted.ForEach({ $_.Pairs }))
    [object[]] $fixes = @($Results.ForEach({ $_.Fixes }).Where({ $_ }))
    [int] $trueCount = ($counted | Measure-Object TrueCount -Sum).Sum
    [int] $foundCount = ($counted | Measure-Object FoundCount -Sum).Sum
    [Nullable[double]] $errorM = Get-Median $fixes.ErrorM
    @{
        'Placed'          = Get-Mean $fixes.Placed
        'Error'           = $errorM
        'Versus naive'    = Get-GeometricMean $fixes.VersusNaive
        'Covered'         = Get-Mean $fixes.Covered
        'Radius / error'  = $errorM ? (Get-Median $fixes.RadiusM) / $errorM : $null
        'Trusted'         = Get-Mean $fixes.Trusted
        'Trusted surplus' = Get-Mean $Results.TrustedSurplus
        'Right floor'     = Get-Mean $Results.RightFloors
        'Count right'     = Get-Mean $counted.CountRight
        'Missed'          = $trueCount ? 1 - $pairs.Count / $trueCount : $null
        'False'           = $foundCount ? 1 - $pairs.Count / $foundCount : $null
        'Median error'    = Get-Median $pairs.ErrorM
        'Mean error'      = Get-Mean $pairs.ErrorM
        'Sources covered' = Get-Mean $pairs.Covered
        'Map error'       = Get-GeometricMean $Results.Map.VersusPeer
        'Worst case'      = (Select-Number $Results.Map.VersusPeer | Measure-Object -Maximum).Maximum
        'With buildings'  = Get-GeometricMean $Results.MapWithBuildings.VersusPeer
        'Levels covered'  = Get-Mean $Results.Map.Covered
    }
}
