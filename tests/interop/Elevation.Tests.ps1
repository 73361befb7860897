BeforeAll {
    # Hills in 80 by 80 pixels of 0.001 degrees, which GDAL then writes in other ways.
    [string[]] $rows = foreach ($j in 0..79) { (0..79).ForEach({ [int](900 + 200 * [math]::Sin($_ / 7) * [math]::Cos($j / 11)) }) -join ' ' }
    Set-Content $TestDrive/hills.asc (@('ncols 80', 'nrows 80', 'xllcorner 1.5', 'yllcorner 42.5', 'cellsize 0.001') + $rows)

    function New-Raster([string] $Name, [string] $Crs, [string] $Options) {
        gdalwarp -q -overwrite -s_srs EPSG:4326 -t_srs $Crs -r bilinear $TestDrive/hills.asc $TestDrive/warped.tif
        [string[]] $arguments = -split $Options
        gdal_translate -q @arguments $TestDrive/warped.tif "$TestDrive/$Name"
        "$TestDrive/$Name"
    }

    # The ground under a reading is what the import takes from its altitude.
    function Get-Ground([string] $Path, [double] $Longitude, [double] $Latitude) {
        $reading = @{ lat = $Latitude; lon = $Longitude; alt = 2000; rss = -60 }
        2000 - ($reading | ConvertTo-RssSample -FrequencyMHz 100 -AltitudeReference SeaLevel -Terrain $Path).Z
    }
}

Describe 'Elevation files that GDAL wrote' {
    It 'agree with gdallocationinfo: <Name>' -ForEach @(
        @{ Name = 'cog.tif'; Crs = 'EPSG:4326'; Options = '-of COG -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=YES' }
        @{ Name = 'point.tif'; Crs = 'EPSG:4326'; Options = '-mo AREA_OR_POINT=Point -co BIGTIFF=YES -co TILED=YES' }
        @{ Name = 'utm.tif'; Crs = 'EPSG:25831'; Options = '-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG' }
        @{ Name = 'mercator.tif'; Crs = 'EPSG:3857'; Options = '-ot Float64' }
        @{ Name = 'utm.asc'; Crs = 'EPSG:32631'; Options = '-of AAIGrid' }
    ) {
        [string] $path = New-Raster $Name $Crs $Options
        foreach ($place in '12.5 20.5', '40.5 41.5', '55.5 66.5' | gdaltransform -output_xy -t_srs EPSG:4326 $path) {
            [string] $longitude, [string] $latitude = -split $place
            [double] $expectedM = gdallocationinfo -valonly -wgs84 $path $longitude $latitude
            [math]::Abs((Get-Ground $path $longitude $latitude) - $expectedM) | Should -BeLessThan 0.02
        }
    }

    It 'are mended by the line that refuses them: <Name>' -ForEach @(
        @{ Name = 'zstd.tif'; Crs = 'EPSG:4326'; Options = '-co COMPRESS=ZSTD'; Cause = 'ZSTD' }
        @{ Name = 'lambert.tif'; Crs = 'EPSG:2154'; Options = '-ot Float32'; Cause = 'EPSG:2154' }
    ) {
        [string] $path = New-Raster $Name $Crs $Options
        [string] $message = { Get-Ground $path 1.54 42.54 } | Should -Throw "*$Cause*" -PassThru
        Push-Location (New-Item "$TestDrive/$Name-mended" -ItemType Directory)
        try {
            & ([scriptblock]::Create($message.Substring($message.IndexOf('gdalwarp')))) | Out-Null
            [math]::Abs((Get-Ground terrain.tif 1.54 42.54) - (Get-Ground $TestDrive/hills.asc 1.54 42.54)) | Should -BeLessThan 3
        }
        finally { Pop-Location }
    }
}
