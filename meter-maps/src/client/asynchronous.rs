//! The client of a typed map.

use core::marker::PhantomData;

use super::poll::Sink;
use super::session::{Causes, Session};
use super::{AsyncTransport, ClientError};
use crate::access::{Readable, Writable};
use crate::codec::Decode;
use crate::descriptor::{Descriptor, Setting, SettingSet};
use crate::plan::{Options, Room, Workspace};
use crate::{Block, Context, Data, Device, Error, Fault, Meter, Point, Reading, Write};

/// One meter of the map `D`, behind an asynchronous transport. It needs no allocator and no
/// particular executor. Each method does what [`Client`](super::Client)'s does.
#[derive(Debug)]
pub struct AsyncClient<D, T> {
    settings: D,
    session: Session<T>,
}

impl<D: Device, T: AsyncTransport> AsyncClient<D, T> {
    /// Checks the settings that are given. It sends nothing yet.
    pub fn new(settings: D, transport: T) -> Result<Self, Error> {
        Meter::new(settings)?;
        Ok(Self { settings, session: Session::new(D::PROFILE, transport) })
    }

    /// Plans its reads with these options.
    pub fn with_options(mut self, options: Options) -> Self {
        self.session.options = options;
        self
    }

    /// The settings that are not read from the meter.
    pub fn settings(&self) -> &D {
        &self.settings
    }

    /// The transport.
    pub fn transport(&mut self) -> &mut T {
        &mut self.session.transport
    }

    /// Gives the transport back.
    pub fn into_transport(self) -> T {
        self.session.transport
    }

    /// Reads every field of a struct, in the fewest requests.
    pub async fn read<R: Reading<D>>(&mut self) -> Result<R, ClientError<T::Error>> {
        let mut partial = R::start();
        let fill =
            |position, block: Result<&Block<'_, D>, _>| R::fill(&mut partial, position, block);
        self.poll(R::POINTS, R::Room::NEW, fill).await?;
        Ok(R::finish(partial)?)
    }

    /// Reads one point.
    pub async fn get<V: Decode, A: Readable>(
        &mut self,
        point: Point<D, V, A>,
    ) -> Result<V, ClientError<T::Error>> {
        let error = |fault| Error::new(point.descriptor().name, fault);
        let mut value = None;
        let fill = |_, block: Result<&Block<'_, D>, _>| {
            value = Some(block.map_err(error)?.get(point)?);
            Ok(())
        };
        self.poll(&[point.descriptor()], Room::<1, { 1 + Setting::MOST }>::NEW, fill).await?;
        Ok(value.ok_or(error(Fault::NotInData))?)
    }

    /// Checks a value and writes it.
    pub async fn write<V, A: Writable<V>>(
        &mut self,
        point: Point<D, V, A>,
        value: A::Input,
    ) -> Result<(), ClientError<T::Error>> {
        let write = self.encode(point, value).await?;
        self.send(&[write]).await
    }

    /// Checks and encodes a value, after reading the settings that this takes. It writes nothing.
    pub async fn encode<V, A: Writable<V>>(
        &mut self,
        point: Point<D, V, A>,
        value: A::Input,
    ) -> Result<Write, ClientError<T::Error>> {
        let (point, mut settings) = (point.descriptor(), self.settings);
        let needs = |settings: &D| point.needs_to_write(Context::new(settings.values()));
        let mut learned = self.session.learn(needs(&settings), settings.values_mut()).await;
        learned.require(point.name, needs(&settings))?;
        Ok(Write::new(D::PROFILE, point, &value, Context::new(settings.values()))?)
    }

    /// Sends writes that are encoded already, in order.
    pub async fn send(&mut self, writes: &[Write]) -> Result<(), ClientError<T::Error>> {
        self.session.send(writes, self.settings.values_mut()).await
    }

    /// Reads every setting that the meter reports and that was not given, and keeps them.
    pub async fn pin_settings(&mut self) -> Result<&D, ClientError<T::Error>> {
        let sources = D::PROFILE.sources.iter();
        let all = sources.fold(SettingSet::EMPTY, |all, one| all | SettingSet::of(one.setting));
        let mut settings = self.settings;
        self.session.learn(all, settings.values_mut()).await.require(D::PROFILE.name, all)?;
        self.settings = settings;
        Ok(&self.settings)
    }

    async fn poll(
        &mut self,
        points: &[&'static Descriptor],
        mut room: impl Workspace,
        fill: impl FnMut(usize, Result<&Block<'_, D>, Fault>) -> Result<(), Error>,
    ) -> Result<(), ClientError<T::Error>> {
        let mut settings = self.settings;
        let mut fields =
            Fields { fill, causes: Causes::default(), lost: None, device: PhantomData };
        self.session.poll(points, settings.values_mut(), room.parts(), &mut fields).await;
        fields.lost.map_or(Ok(()), Err)
    }
}

/// Hands each point to `fill`, until that finds a field that cannot do without its value.
struct Fields<D, F, E> {
    fill: F,
    causes: Causes<E>,
    lost: Option<ClientError<E>>,
    device: PhantomData<D>,
}

impl<D, F, E> Fields<D, F, E> {
    fn note(&mut self, filled: Result<(), Error>) {
        if let (Err(error), None) = (filled, &self.lost) {
            self.lost = Some(self.causes.explain(error));
        }
    }
}

impl<D: Device, F, E> Sink for Fields<D, F, E>
where
    F: FnMut(usize, Result<&Block<'_, D>, Fault>) -> Result<(), Error>,
{
    type Error = E;

    fn deliver(&mut self, position: usize, data: Data<'_>, context: Context<'_>) {
        let filled = (self.fill)(position, Ok(&Block::new(data, context)));
        self.note(filled);
    }

    fn fail(&mut self, position: usize, fault: Fault) {
        let filled = (self.fill)(position, Err(fault));
        self.note(filled);
    }

    fn request_failed(&mut self, error: E) {
        self.causes.request_failed(error);
    }

    fn setting_failed(&mut self, setting: &Setting, error: Error) {
        self.causes.setting_failed(setting, error);
    }

    fn is_lost(&self) -> bool {
        self.lost.is_some()
    }
}
