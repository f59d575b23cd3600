"The job was cancelled": "Se ha cancelado el trabajo"
