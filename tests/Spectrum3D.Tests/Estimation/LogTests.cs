using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Estimation;

public class LogTests
{
    [Fact]
    public void A_wardrive_places_every_transmitter_within_its_radius_with_one_warning()
    {
        List<string> warnings = [];
        var placed = Place(FieldScenes.Wardrive(1, 200), new Work { Warn = warnings.Add });
        Assert.Contains(placed, one => one.Found.ReadingCount == 1);
        Assert.InRange(placed.Average(one => one.Found.MissM(one.Truth) <= one.Found.ErrorRadiusM ? 1 : 0), 0.88, 0.995);
        Assert.InRange(placed.Average(one => one.Found.MissM(one.Truth)) / placed.Average(one => one.NaiveM), 0, 1);
        Assert.DoesNotContain("move", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Sectors_share_their_mast_and_have_their_own_bearings()
    {
        var placed = Place(FieldScenes.Cells(1, 3), Work.Default);
        Assert.Equal(3, placed.Select(one => one.Found.Position).Distinct().Count());
        Assert.InRange(placed.Average(one => one.Found.MissM(one.Truth)) / placed.Average(one => one.NaiveM), 0, 0.5);
        Assert.InRange(placed.Count(one => Math.Abs(Math.IEEERemainder(one.Found.BearingDeg - one.Truth.BearingDeg ?? 180, 360)) < 25), 7, 9);
    }

    [Fact]
    public void Access_points_are_on_their_floors()
    {
        var placed = Place(OfficeScene.Of(1), Work.Default);
        var storeys = placed[0].Finding.Survey.Channel.Storeys!;
        Assert.All(placed, one => Assert.Equal(storeys.FloorAt(one.Truth.Position.Z), storeys.FloorAt(one.Found.Position.Z)));
    }

    [Fact]
    public void The_map_is_weak_where_a_transmitter_was_not_heard()
    {
        var levels = Place(FieldScenes.Wardrive(2, 40), Work.Default).SelectMany(one =>
        {
            var model = AutoModel.Learn(one.Finding, Work.Default);
            return one.Finding.Survey.Absences!.Scans.Select(scan => model.At(scan.Position.X, scan.Position.Y, scan.Position.Z).RssDbm);
        }).ToArray();
        Assert.InRange(levels.Average(level => level > -80 ? 1 : 0), 0, 0.05);
    }

    [Fact]
    public void A_hotspot_that_rides_along_is_marked()
    {
        var scene = FieldScenes.Wardrive(3, 40);
        var others = Logger.Record(scene, Work.Default);
        var along = Field.Read([.. others.Select(survey => survey.StrongestPlace())], _ => -45, 3);
        var hotspot = new Survey(others[0].Channel with { Transmitter = "phone" }, along.X, along.Y, along.Z, along.RssDbm);
        List<string> warnings = [];
        var found = LogEstimator.Locate(Scans.Link([.. others, hotspot]), Site.Open, new Work { Warn = warnings.Add });
        Assert.Equal(["phone"], found.Where(finding => finding.Sources[0].Confidence == 0).Select(finding => finding.Survey.Channel.Transmitter));
        Assert.Contains("1 seems to move, and has a Confidence of 0: phone.", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void One_reading_by_itself_gets_a_radius_that_its_level_allows()
    {
        Source From(double levelDbm) => Assert.Single(Field.Locate(new Survey(new Channel(2437) { Transmitter = "ap" }, [0], [0], [1.5], [levelDbm])));
        Assert.InRange(From(-85).ErrorRadiusM!.Value, 100, 2000);
        Assert.InRange(From(-40).ErrorRadiusM!.Value, 4, 60);
        Assert.InRange(From(-40).Position.HorizontalDistanceTo(default(Point3)), 0, 5);
    }

    private static (Finding Finding, Source Found, Source Truth, double NaiveM)[] Place(Scene scene, Work work) =>
    [
        .. LogEstimator.Locate(Scans.Link(Logger.Record(scene, Work.Default)), Site.Open, work).Select(finding =>
        {
            var truth = scene.Emitters.Single(emitter => emitter.Identity!.Transmitter == finding.Survey.Channel.Transmitter).Source;
            return (finding, finding.Sources[0], truth, finding.Survey.StrongestPlace().HorizontalDistanceTo(truth.Position));
        }),
    ];
}
