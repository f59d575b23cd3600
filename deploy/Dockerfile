FROM python:3.11-slim

WORKDIR /src
COPY requirements.txt .
RUN pip install --no-cache-dir --require-hashes --requirement requirements.txt
COPY . .
RUN pip install --no-cache-dir --no-deps . && useradd --create-home torsor
# A new volume takes the owner of the folder that it is mounted on.
RUN install --directory --owner torsor --mode 700 /backups /files

USER torsor
WORKDIR /home/torsor
EXPOSE 8000
ENTRYPOINT ["torsor"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
