using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

[TestFixture("Ivi.Visa.dll")]
[TestFixture("libvisa-stand-in.so")]
[Platform("Linux")]
public class VendorVisaTests(string library)
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "stand-ins");

    [OneTimeSetUp]
    public async Task CompileNativeLibrary()
    {
        if (Path.GetExtension(library) != ".so")
        {
            return;
        }

        var source = Path.Combine(Folder, "visa.c");
        var output = Path.Combine(Folder, library);
        await Tool.RunAsync("cc", "-shared", "-fPIC", "-Wall", "-Werror", "-o", output, source);
    }

    [TestCase("USB0::0x2A8D::0x1301::MY53207926::INSTR")]
    [TestCase("gpib::22")]
    [TestCase("TCPIP::127.0.0.1::hislip0::INSTR")]
    public async Task Replies_that_come_in_pieces_and_end_without_a_terminator_are_whole(string resource)
    {
        using var session = Session(resource);

        Assert.That(await session.IdentifyAsync(default), Is.EqualTo("Stand-in,Meter,1,1.0"));
        Assert.That(await session.QueryAsync("BLOCK?", default), Is.EqualTo("a\nb\nc\nd"));
        Assert.That(await session.QueryAsync("TIMEOUT?", default, TimeSpan.FromSeconds(7)), Is.EqualTo("7000"));
    }

    [Test]
    public async Task A_time_out_is_an_error_and_the_session_recovers()
    {
        using var session = Session("GPIB0::22::INSTR");

        for (var i = 0; i < 3; i++)
        {
            await Assert.ThatAsync(
                () => session.QueryAsync("SILENT?", default),
                Throws.TypeOf<BenchException>().With.Message.Contains("did not answer 'SILENT?' within 2000 ms")
            );
            Assert.That(await session.QueryAsync("TIMEOUT?", default), Is.EqualTo("2000"));
        }
    }

    [Test]
    public async Task An_absent_instrument_or_library_is_explained()
    {
        using var withoutInstrument = Session("GPIB0::9::INSTR");
        using var withoutLibrary = Session("GPIB0::22::INSTR", "nothing.so");

        await Assert.ThatAsync(
            () => withoutInstrument.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("0xBFFF0011")
        );
        await Assert.ThatAsync(
            () => withoutLibrary.IdentifyAsync(default),
            Throws.TypeOf<BenchException>().With.Message.Contains("install Keysight IO Libraries, NI-VISA or R&S VISA")
        );
    }

    private ScpiSession Session(string resource, string? otherLibrary = null)
    {
        var options = new ScpiOptions { VendorLibrary = Path.Combine(Folder, otherLibrary ?? library) };
        return new ScpiSession("meter", VisaResource.Parse(resource), options, TimeProvider.System);
    }
}
