using TestStation.Visa;

namespace TestStation.Fixtures.Tests;

[Parallelizable(ParallelScope.Children)]
public class VisaResourceTests
{
    [TestCase("TCPIP0::LocalHost::5025::socket", "TCPIP::127.0.0.1::5025::SOCKET")]
    [TestCase("TCPIP::dmm.lab", "tcpip0::DMM.LAB::inst0::INSTR")]
    [TestCase("GPIB0::7::INSTR", "gpib::7")]
    [TestCase("ASRL/dev/ttyUSB0", "ASRL/dev/ttyUSB0::INSTR")]
    public void Two_spellings_name_one_place(string one, string other) =>
        Assert.That(VisaResource.Parse(one).Place, Is.EqualTo(VisaResource.Parse(other).Place));

    [TestCase("TCPIP::host::0::SOCKET")]
    [TestCase("TCPIP::host::99999999999::SOCKET")]
    [TestCase("TCPIP::::5025::SOCKET")]
    [TestCase("127.0.0.1:5025")]
    [TestCase("TCPIP::host::SOCKET")]
    [TestCase("GPIB::31::INSTR")]
    [TestCase("USB::0x2A8D::INSTR")]
    [TestCase("ASRL0::INSTR")]
    public void A_wrong_resource_string_is_refused(string text) =>
        Assert.That(() => VisaResource.Parse(text), Throws.TypeOf<FormatException>());
}
